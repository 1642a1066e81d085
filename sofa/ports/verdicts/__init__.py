"""What is the verdict on a port?"""
