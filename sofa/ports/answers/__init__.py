"""What did the port answer?"""
